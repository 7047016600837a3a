import type { Month } from '#engine/foundation/notation/calendar.ts';
import { detached } from '../sheets/conventions.ts';

/** A loss run gives premiums only by repeating each origin's on all its rows. */
export class Premiums {
  private readonly bySegment = new Map<string, Map<Month, number>>();
  /** If an origin has two, they are the policies' own, and no exposure. */
  vary = false;

  post({ segment, start }: { segment: string; start: Month }, premium: number | null): void {
    if (premium === null || this.vary) return;
    if (!this.bySegment.has(segment)) this.bySegment.set(detached(segment), new Map());
    const known = this.bySegment.get(segment);
    this.vary = (known?.get(start) ?? premium) !== premium;
    known?.set(start, premium);
  }

  of(segment: string, starts: Month[]): (number | null)[] | undefined {
    const known = this.vary ? undefined : this.bySegment.get(segment);
    return known && starts.map((start) => known.get(start) ?? null);
  }
}
