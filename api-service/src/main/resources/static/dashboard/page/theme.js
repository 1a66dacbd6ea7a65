import {Signal} from './signals.js';

const STORED = 'posterra.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

export const isDark = new Signal(false);

function apply() {
  const theme = localStorage.getItem(STORED) ?? (system.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  isDark.set(theme === 'dark');
}

/** A choice that agrees with the system's is forgotten, so the page follows the system again. */
export function toggleTheme() {
  if (isDark.value === system.matches) localStorage.setItem(STORED, isDark.value ? 'light' : 'dark');
  else localStorage.removeItem(STORED);
  apply();
}

system.addEventListener('change', apply);
apply();
