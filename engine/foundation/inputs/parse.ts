import type { z } from 'zod';
import { InputError, type Issue } from '../documents/input-error.ts';
import { valueAt } from '../documents/json.ts';
import { attempt } from './attempt.ts';

const NOUNS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'a set of named fields',
  boolean: 'true or false',
};

function bound(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const [limit, words] =
    issue.code === 'too_big'
      ? [issue.maximum, issue.inclusive ? 'at most' : 'less than']
      : [issue.minimum, issue.inclusive ? 'at least' : 'greater than'];
  if (issue.origin === 'array') return `must have ${words} ${limit} ${limit === 1 ? 'entry' : 'entries'}`;
  if (issue.origin === 'string') return limit === 1 ? 'is empty' : `must have ${words} ${limit} characters`;
  return `must be ${words} ${limit.toLocaleString('en')}`;
}

function explain(issue: z.core.$ZodIssue, root: unknown, prefix: PropertyKey[] = []): Issue[] {
  const path = [...prefix, ...issue.path] as (string | number)[];
  const given = valueAt(root, path);
  const shown = typeof given === 'object' && given !== null ? '' : `, not ${JSON.stringify(given)?.slice(0, 60)}`;
  const one = (message: string): Issue[] => [{ path, message }];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ path: [...path, key], message: `unknown field "${key}"` }));
  }
  if (given === undefined || given === null) return one('is needed');
  switch (issue.code) {
    case 'invalid_type':
      return one(`must be ${NOUNS[issue.expected] ?? issue.expected}${shown}`);
    case 'too_big':
    case 'too_small':
      return one(bound(issue));
    case 'invalid_value':
      return one(`must be one of ${issue.values.join(', ')}${shown}`);
    case 'invalid_format':
      return one(issue.format === 'date' ? `must be a date such as 2026-12-31${shown}` : issue.message);
    case 'invalid_union': {
      // The alternative of the right type has the useful complaint.
      const apt = issue.errors.find((found) => !found.some((e) => e.code === 'invalid_type' && !e.path.length));
      return apt ? apt.flatMap((inner) => explain(inner, root, path)) : one(`is not a valid choice: ${issue.message}`);
    }
    default:
      return one(issue.message);
  }
}

export function parse<T extends z.ZodType>(schema: T, value: unknown): z.output<T> {
  const parsed = attempt(schema, value);
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.flatMap((issue) => explain(issue, value)));
}
