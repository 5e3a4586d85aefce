import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clockText } from '../model/text';
import { scalarText } from '../model/values';
import type { Sample } from '../state/live';
import { useSize } from './size';

/** Across a longer pause there is no line, since nothing is known of it. */
const longestPause = 10_000;

/** Round numbers that take in all values. */
function axisFor(samples: Sample[]): number[] {
  const values = samples.map((sample) => sample.value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const least = values.every(Number.isInteger) ? 1 : 0;
  const rough = Math.max(least, (high - low || Math.abs(high) / 10) / 3);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const margin = low === high ? 1 : 0;
  const first = Math.floor(low / step) - margin;
  return Array.from(
    { length: Math.ceil(high / step) + margin - first + 1 },
    (_, index) => (first + index) * step,
  );
}

function lineOf(samples: Sample[], xOf: (time: number) => number, yOf: (value: number) => number): string {
  return samples
    .map(({ time, value }, index) => {
      const goesOn = time - (samples[index - 1]?.time ?? -Infinity) < longestPause;
      return `${goesOn ? 'L' : 'M'}${xOf(time).toFixed(1)} ${yOf(value).toFixed(1)}h0`;
    })
    .join('');
}

export function Trend({ samples, label }: { samples: Sample[] | undefined; label: string }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const [first, last] = [samples?.[0], samples?.at(-1)];
  if (!samples || !first || !last)
    return (
      <div ref={element} class="trend muted">
        Waiting for values…
      </div>
    );

  const seconds = [30, 60, 120].find((each) => last.time - first.time <= each * 1000) ?? 300;
  const axis = axisFor(samples);
  const [low = 0, high = 1] = [axis[0], axis.at(-1)];
  const left = 10 + 6.5 * Math.max(...axis.map((value) => scalarText(value).length));
  const xOf = (time: number): number =>
    width - 6 - ((last.time - time) / (seconds * 1000)) * (width - 6 - left);
  const yOf = (value: number): number => 8 + ((high - value) / (high - low)) * (height - 30);
  return (
    <div ref={element} class="trend">
      <svg role="img" aria-label={`Trend of ${label}`}>
        {axis.map((value) => (
          <g key={value}>
            <path class="rule" d={`M${left} ${yOf(value)}H${width - 6}`} />
            <text x={left - 6} y={yOf(value) + 4} text-anchor="end">
              {scalarText(value)}
            </text>
          </g>
        ))}
        <text x={left} y={height - 4}>
          {seconds < 120 ? `−${seconds} s` : `−${seconds / 60} min`}
        </text>
        <text x={width - 6} y={height - 4} text-anchor="end">
          {clockText(last.time)}
        </text>
        <path class="line" d={lineOf(samples, xOf, yOf)} />
        <circle cx={xOf(last.time)} cy={yOf(last.value)} r={2.5} />
      </svg>
    </div>
  );
}
