import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface Product {
  id: number;
  price: number;
  inStock: boolean;
}

/** Answers GET /products. `next` is the offset of the next page, if there is one. */
export function listProducts(products: Product[], query: URLSearchParams) {
  const matches = products.filter(
    ({ price, inStock }) =>
      price <= Number(query.get("maxPrice") ?? Infinity) &&
      (!query.has("inStock") || query.get("inStock") === String(inStock)),
  );
  const start = Number(query.get("offset"));
  const end = start + Number(query.get("pageSize") ?? 20);
  return { products: matches.slice(start, end), next: end < matches.length ? end : undefined };
}

export type Page = ReturnType<typeof listProducts>;
export type Shop = Awaited<ReturnType<typeof startShop>>;

/** Serves on a free loopback port. */
export async function startShop(products: Product[], list = listProducts) {
  const server = createServer((request, response) => {
    const { searchParams } = new URL(request.url ?? "/", "http://localhost");
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(list(products, searchParams)));
  });
  // marble disable next-line: a mutant must not open the server to other machines
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/products`, stop: () => once(server.close(), "close") };
}
