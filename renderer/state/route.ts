import { useSyncExternalStore } from 'react';

function subscribe(changed: () => void): () => void {
  addEventListener('hashchange', changed);
  return () => removeEventListener('hashchange', changed);
}

/** The parts of the address after "#/". */
export function useRoute(): string[] {
  return useSyncExternalStore(subscribe, () => location.hash)
    .slice(2)
    .split('/')
    .map(decodeURIComponent);
}

export const href = (...parts: (string | number)[]): string => `#/${parts.map(encodeURIComponent).join('/')}`;

export function go(...parts: (string | number)[]): void {
  location.hash = href(...parts);
}
