// Prices in their instrument's own format. `style` is any row with the API's `tickSize` and `priceFormat`.
import { NONE } from './format.js';

const EXTRA_DECIMALS = 2;
const MAX_DECIMALS = 14;
const DIGIT_WIDE_SPACE = '\u2007';

/** The third digit of 110'165, for each number of eighths of a 32nd. */
const EIGHTH_DIGITS = '01235678';

/** A price on a tick, such as a limit or a level of the book. */
export const price = (value, style) => write(value, style, true);

/** A price between ticks, such as an average or a mid, with two more digits. */
export const average = (value, style) => write(value, style, false);

/** Pads a column of prices so that their points stand one under another, whatever their instruments. */
export function linedUp(texts) {
  const digits = text => text.replace(/^[^.']*/, '').replaceAll(/\D/g, '').length;
  const most = Math.max(...texts.map(digits));
  return texts.map(text => (text === NONE ? text : text + DIGIT_WIDE_SPACE.repeat(most - digits(text))));
}

function write(value, { tickSize, priceFormat }, onTick) {
  if (value == null) return NONE;
  if (priceFormat === '32nds') return (value < 0 ? '-' : '') + thirtySeconds(Math.abs(value), tickSize, onTick);
  return value.toFixed(decimalsOf(tickSize) + (onTick ? 0 : EXTRA_DECIMALS));
}

function decimalsOf(tickSize) {
  let decimals = 0;
  while (decimals < MAX_DECIMALS && Number(tickSize.toFixed(decimals)) !== tickSize) decimals++;
  return decimals;
}

function thirtySeconds(value, tickSize, onTick) {
  const exact = onTick && Number.isInteger(value * 256);
  const count = exact ? value * 32 : Math.round(value * 3200) / 100;
  const [points, rest] = [Math.floor(count / 32), count % 32];
  if (!exact) return `${points}'${rest.toFixed(2).padStart(5, '0')}`;
  const third = Number.isInteger(tickSize * 32) && Number.isInteger(rest) ? '' : EIGHTH_DIGITS[(rest % 1) * 8];
  return `${points}'${String(Math.floor(rest)).padStart(2, '0')}${third}`;
}
