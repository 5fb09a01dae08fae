// Times in the zone that the operator chose, which this browser remembers. The default is UTC, as in FIX and the logs.
import { NONE } from './format.js';

const ZONE = 'tstar.zone';

let format;
try {
  format = formatIn(localStorage.getItem(ZONE) ?? 'UTC');
} catch {
  format = formatIn('UTC');
}

function formatIn(timeZone) {
  const digits = Object.fromEntries(['month', 'day', 'hour', 'minute', 'second'].map(part => [part, '2-digit']));
  return new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', ...digits, hourCycle: 'h23', timeZoneName: 'short' });
}

export const zone = () => format.resolvedOptions().timeZone;

/** Throws a RangeError if there is no such zone. */
export function setZone(name) {
  format = formatIn(name);
  localStorage.setItem(ZONE, name);
}

const fromParts = write => time => (time
  ? write(Object.fromEntries(format.formatToParts(new Date(time)).map(({ type, value }) => [type, value])))
  : NONE);

export const clock = fromParts(({ hour, minute, second }) => `${hour}:${minute}:${second}`);
export const date = fromParts(({ year, month, day }) => `${year}-${month}-${day}`);

/** Such as CST or CDT, which depends on the time. */
export const zoneName = fromParts(({ timeZoneName }) => timeZoneName);

export const zonedClock = time => `${clock(time)} ${zoneName(time)}`;
export const dateTime = time => (time ? `${date(time)} ${zonedClock(time)}` : NONE);
