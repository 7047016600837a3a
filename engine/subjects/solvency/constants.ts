// The constants of Delegated Regulation 2015/35 that are the same in every regime.

/** Premium and reserve risk: Art. 115 to 117, and 146 to 148 for health. */
export const PREMIUM_RESERVE = {
  /** Art. 115: the charge is 3 σ V. */
  multiplier: 3,
  /** Art. 116(2): V = (premium + reserve volume) × (0.75 + 0.25 DIV). */
  fixedPart: 0.75,
  diversifiablePart: 0.25,
  /** Art. 117(2): between a segment's premium and reserve risk. */
  correlation: 0.5,
};

/** Art. 192(2) and 197(7): the loss given default of a reinsurer. */
export const REINSURANCE_LOSS = {
  lost: 0.5,
  /** Where 60% or more of its assets are pledged. */
  lostIfPledged: 0.9,
  ofRiskMitigation: 0.5,
  collateralFactor: 0.5,
};

/** Art. 200: the multiple of σ, while σ is at most this share of the total loss given default. Beyond, the total itself. */
// prettier-ignore
export const TYPE_ONE_BANDS = [
  { upTo: 0.07, multiplier: 3 },
  { upTo: 0.2,  multiplier: 5 },
] as const;

/** Art. 202. */
export const TYPE_TWO = {
  /** Due from intermediaries for more than three months. */
  overdue: 0.9,
  other: 0.15,
};

/** Art. 204, for non-life obligations. */
export const OPERATIONAL = {
  onPremiums: 0.03,
  /** Premium above this multiple of the year before's is charged again. */
  growth: 1.2,
  onProvisions: 0.03,
  /** Of the basic SCR. */
  cap: 0.3,
};

/** Art. 248(2): the MCR's corridor, as shares of the SCR. */
export const MCR_CORRIDOR = { floor: 0.25, cap: 0.45 };

/** Art. 118: the share of policies that end. */
export const LAPSE_RATE = 0.4;

/** Art. 203. */
export const INTANGIBLES_CHARGE = 0.8;

/** Art. 199: the probability of default of an unrated bank, and of any other unrated name. */
export const UNRATED = { bank: 0.005, other: 0.042 };

/** Art. 207: deferred tax absorbs at most the tax on the loss. No member state's combined rate is above this. */
export const HIGHEST_TAX_RATE = 0.37;
