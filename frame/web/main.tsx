import { render } from 'preact';
import { startEvents } from './api/events';
import { App } from './shell/app';
import { applyTheme } from './shell/theme';
import { warnOfLostEdits } from './state/edits';
import { startRouting } from './state/location';
import { startPlant } from './state/plant';

applyTheme();
startRouting();
startPlant();
startEvents();
warnOfLostEdits();
render(<App />, document.getElementById('app') ?? document.body);
