export const draws = (count, draw) => Float64Array.from({ length: count }, draw);
