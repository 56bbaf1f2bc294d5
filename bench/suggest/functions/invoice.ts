type Line = { name: string; price: number; quantity: number };

export function invoice({ lines, taxRate }: { lines: Line[]; taxRate: number }) {
  const net = lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  const tax = net * taxRate;
  return { net, tax, gross: net + tax };
}
