import type { Format } from '#engine/foundation/exhibits/exhibit.ts';

// A charge and what it is made of, as the rows of a table that folds.

export interface Branch {
  label: string;
  value: number | null;
  format: Format;
  basis: string;
  depth: number;
}

export const node = (label: string, value: number | null, basis: string, ...children: Branch[][]): Branch[] => [
  { label, value, format: 'amount', basis, depth: 0 },
  ...children.flat().map((child) => ({ ...child, depth: child.depth + 1 })),
];
export const ratioLeaf = (label: string, value: number | null, basis: string): Branch[] => [
  { label, value, format: 'percent', basis, depth: 0 },
];
export const entered = (label: string, value: number): Branch[] => node(label, value, 'Entered');
