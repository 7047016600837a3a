import { createContext } from 'react';

/**
 * Runs a control's commit for its outcome alone, on each keystroke, so that the outcome can be stored if the page dies.
 * A browser gives a closing page only a moment, and a crashed one none. It is provided where commits change a draft.
 */
export const RehearsalContext = createContext<((commit: () => void) => void) | undefined>(undefined);
