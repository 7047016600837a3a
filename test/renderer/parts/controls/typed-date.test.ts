import { expect, test } from 'vitest';
import { isoDateOf } from '#renderer/parts/controls/typed-date.ts';

test.each([
  ['01/07/2022', 'en-GB', '2022-07-01'],
  ['01/07/2022', 'en-US', '2022-01-07'],
  ['1.7.2022', 'de-CH', '2022-07-01'],
  ['01/07/2022', 'sv-SE', '01/07/2022'],
  ['01/07/22', 'en-GB', '01/07/22'],
  ['2022-07-01', 'en-US', '2022-07-01'],
])('%s typed under %s is %s', (text, locale, date) => expect(isoDateOf(text, locale)).toBe(date));
