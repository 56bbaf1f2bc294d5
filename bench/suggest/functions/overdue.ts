type Bill = { due: number; amount: number; isPaid: boolean };

export function overdue(bills: Bill[], today: number) {
  const late = bills.filter(({ due, isPaid }) => !isPaid && due < today);
  return {
    count: late.length,
    owed: late.reduce((sum, { amount }) => sum + amount, 0),
    longest: Math.max(0, ...late.map(({ due }) => today - due)),
  };
}
