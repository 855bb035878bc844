// Numbers for people, as the command line prints them: rounded so as never to flatter.

const DIGITS = 3;
const NONE = '–';

/** For upper limits. */
export const up = (value) => rounded(value, (rest) => rest !== '');

/** For lower limits. */
export const down = (value) => rounded(value, () => false);

export const nearest = (value) => rounded(value, (rest) => rest >= '5');

/** A bound's value, rounded down if violated and up otherwise, so that the verdict still holds. */
export function boundValue(bound) {
  const text = (bound.verdict === 'violated' ? down : up)(bound.value);
  return text.replace(/(\.\d*?)0+(e|$)/, '$1$2').replace(/\.(e|$)/, '$1');
}

/** A probability in favour of a claim, with enough decimals to tell it from the confidence. */
export function percentDown(probability, confidence) {
  const decimals = Math.max(2, percent(confidence).length - 3);
  const [digits, exponent] = decimal(probability);
  const kept = Math.max(0, exponent + 3 + decimals);
  const whole = digits
    .padEnd(kept, '0')
    .slice(0, kept)
    .padStart(decimals + 1, '0');
  return `${Number(whole.slice(0, -decimals))}.${whole.slice(-decimals)}%`;
}

export const percent = (probability) => `${Number((probability * 100).toPrecision(14))}%`;

export function count(number, noun) {
  const figure = number.toLocaleString('en-US');
  return noun ? `${figure} ${noun}${number === 1 ? '' : 's'}` : figure;
}

export function age(millis) {
  const seconds = Math.floor(millis / 1000);
  if (seconds < 2) return '<2 s';
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 7200) return `${Math.floor(seconds / 60)} min`;
  return seconds < 172800
    ? `${Math.floor(seconds / 3600)} h`
    : `${Math.floor(seconds / 86400)} days`;
}

export function duration(millis) {
  const brief = (value) => Number(value.toFixed(1));
  return Math.abs(millis) < 1000 ? `${brief(millis)} ms` : `${brief(millis / 1000)} s`;
}

/** A payload's timestamp in the browser's zone, with its date unless that is today. */
export function clockTime(timestamp) {
  const time = new Date(timestamp);
  const two = (...parts) => parts.map((part) => String(part).padStart(2, '0'));
  const clock = two(time.getHours(), time.getMinutes(), time.getSeconds()).join(':');
  if (time.toDateString() === new Date().toDateString()) return clock;
  return `${two(time.getFullYear(), time.getMonth() + 1, time.getDate()).join('-')} ${clock}`;
}

/** Works on the decimal digits, since scaling a double can carry it across a rounding step. */
function rounded(value, roundsUp) {
  if (value == null) return NONE;
  if (value === 0) return '0';
  const [digits, exponent] = decimal(value);
  const kept =
    Number(digits.padEnd(DIGITS, '0').slice(0, DIGITS)) + Number(roundsUp(digits.slice(DIGITS)));
  const result = Number(`${kept}e${exponent - DIGITS + 1}`);
  if (result < 0.1 || result >= 1e6) return result.toExponential(DIGITS - 1).replace('+', '');
  return result < 1000 ? result.toPrecision(DIGITS) : String(result);
}

function decimal(value) {
  const [mantissa, exponent] = value.toExponential().split('e');
  return [mantissa.replace('.', ''), Number(exponent)];
}
