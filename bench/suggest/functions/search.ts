type Product = { id: number; title: string; price: number };

export function search(products: Product[], query: string, budget: number): number[] {
  return products
    .filter(
      ({ title, price }) => price <= budget && title.toLowerCase().includes(query.toLowerCase()),
    )
    .map(({ id }) => id);
}
