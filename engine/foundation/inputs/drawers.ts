import { differences, listOf, valueAt } from '../documents/json.ts';
import { childrenOf, type Field } from './field.ts';

/** Whether a field holds anything that leaving it blank would not give. */
export function isSet(field: Field, value: unknown): boolean {
  if (value === undefined || value === null || differences(field.fallback, value).length === 0) return false;
  if (field.type === 'rows') return listOf(value).length > 0 || field.fallback !== undefined;
  if (field.type !== 'group' || (field.optional && field.fallback === undefined)) return true;
  return childrenOf(field, value).some(([key, child]) => isSet(child, valueAt(value, [key])));
}

/** Parts the entries that are always shown from those of each drawer, by its label. */
export function byDrawer<T>(entries: T[], drawerOf: (entry: T) => Field['drawer']): [T[], [string, T[]][]] {
  const drawers = Map.groupBy(entries.filter(drawerOf), (entry) => {
    const drawer = drawerOf(entry);
    return typeof drawer === 'string' ? drawer : 'More terms';
  });
  return [entries.filter((entry) => !drawerOf(entry)), [...drawers]];
}
