const storageKey = 'theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function systemTheme(): string {
  return systemIsDark.matches ? 'dark' : 'light';
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = localStorage.getItem(storageKey) ?? systemTheme();
}

/** Going back to the system's theme also follows its changes again. */
export function toggleTheme(): void {
  const theme = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
  if (theme === systemTheme()) localStorage.removeItem(storageKey);
  else localStorage.setItem(storageKey, theme);
  applyTheme();
}

systemIsDark.addEventListener('change', applyTheme);
