import { createContext, useEffect, useState, useSyncExternalStore } from 'react';
import { call } from './api.ts';

export const DarkContext = createContext(false);

const system = matchMedia('(prefers-color-scheme: dark)');

function subscribe(changed: () => void): () => void {
  system.addEventListener('change', changed);
  return () => system.removeEventListener('change', changed);
}

/** Follows the system until the user chooses otherwise. */
export function useTheme(stored?: 'light' | 'dark'): { dark: boolean; toggle(): Promise<void> } {
  const systemDark = useSyncExternalStore(subscribe, () => system.matches);
  const [chosen, setChosen] = useState(stored);
  const dark = chosen ? chosen === 'dark' : systemDark;
  useEffect(() => void (document.documentElement.style.colorScheme = dark ? 'dark' : 'light'), [dark]);
  const toggle = (): Promise<void> => {
    const theme = dark === systemDark ? (dark ? 'light' : 'dark') : undefined;
    setChosen(theme);
    return call('workspace.theme', { theme });
  };
  return { dark, toggle };
}
