import { exp } from "../math/portable.js";

const POINTS = 64;
const BISECTIONS = 20;
/** Ramps from a tenth of the time constant to about 40 times it. */
const SHORTEST_RAMP = 0.1;
const RAMP_GROWTH = 1.25;
const RAMPS = 28;

/** When a ramp of this length, behind a resistor, has charged a capacitor to a level. Times are in time constants. */
function crossing(ramp: number, level: number): number {
  const response = (time: number): number => (time > 0 ? time - 1 + exp(-time) : 0);
  let [early, late] = [0, ramp + 10];
  for (let i = 0; i < BISECTIONS; i++) {
    const time = (early + late) / 2;
    if (response(time) - response(time - ramp) < level * ramp) early = time;
    else late = time;
  }
  return early;
}

/**
 * A gate drives a wire like a ramp behind a resistor (Dartu, Menezes and Pileggi). The ramp is fitted to the tables
 * over the first half of the swing. The second half is then an exponential tail, which lengthens the slew.
 * Entry `i` is that factor where the time constant is `i / (length - 1)` of the tables' slew.
 */
export function tailFactors(slewLow: number, slewHigh: number): Float64Array {
  const samples: { share: number; factor: number }[] = [];
  for (let i = 0, ramp = SHORTEST_RAMP; i < RAMPS; i++, ramp *= RAMP_GROWTH) {
    const [low, half, high] = [slewLow, 0.5, slewHigh].map((level) => crossing(ramp, level));
    const fitted = ((half - low) * (slewHigh - slewLow)) / (0.5 - slewLow);
    samples.unshift({ share: 1 / fitted, factor: (high - low) / fitted });
  }
  return Float64Array.from({ length: POINTS }, (_, i) => {
    const share = i / (POINTS - 1);
    const above = samples.findIndex((sample) => sample.share > share);
    if (above <= 0) return samples.at(above)!.factor;
    const [a, b] = [samples[above - 1], samples[above]];
    return a.factor + ((b.factor - a.factor) * (share - a.share)) / (b.share - a.share);
  });
}
