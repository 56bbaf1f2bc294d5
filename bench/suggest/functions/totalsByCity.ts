export function totalsByCity(sales: { city: string; amount: number }[]): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const { city, amount } of sales) totals[city] = (totals[city] ?? 0) + amount;
  return totals;
}
