/** The size of one claim. */
export interface Severity {
  survival(x: number): number;
  /** The smallest x whose survival is at most s. */
  inverseSurvival(s: number): number;
  /** E[min(Z, x)^k] for k from 1 to 4; Infinity where the moment does not exist. */
  limitedMoment(k: number, x: number): number;
  /** Its quantiles must not be interpolated. */
  discrete?: boolean;
  /** The sizes that may have a probability of their own. */
  massPoints?(): number[];
}
