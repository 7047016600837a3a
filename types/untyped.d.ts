declare module 'jstat' {
  const jStat: {
    lowRegGamma(shape: number, x: number): number;
    gammapinv(probability: number, shape: number): number;
    ibeta(x: number, a: number, b: number): number;
  };
  export default jStat;
}

declare module 'seedrandom/lib/xor4096.js' {
  import type { PRNG } from 'seedrandom';
  export default function xor4096(seed: string): PRNG;
}

declare module 'plotly.js-cartesian-dist-min' {
  import * as Plotly from 'plotly.js';
  export default Plotly;
}
