// A date as a number that sorts. The first day of "1850-03" is 18500301, and its last is 18500331.
"use strict";

Bifolium.dayNumber = (date, isLast) => {
  const parts = /^(-?\d{1,6})(?:-(\d\d?)?(?:-(\d\d?)?)?)?$/.exec(date.trim().replace("−", "-"));
  if (!parts) return NaN;
  const [, year, month = isLast ? 12 : 1, day = isLast ? 31 : 1] = parts;
  return Number(year) * 10000 + Number(month) * 100 + Number(day);
};
