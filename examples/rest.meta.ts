import { defineTest, disjoint, equal, subset } from "marble-meta";
import { assign } from "marble-meta/transforms";
import { startShop, type Page, type Product, type Shop } from "./shop";

type Query = Record<string, string>;

export const PRODUCTS: Product[] = Array.from({ length: 24 }, (_, index) => ({
  id: index + 1,
  price: 5 + ((index * 37) % 90),
  inStock: index % 3 !== 0,
}));

let shop: Shop;

export async function beforeAll() {
  shop = await startShop(PRODUCTS);
}

export async function afterAll() {
  await shop.stop();
}

async function fetchPage(url: string, query: Query, signal: AbortSignal): Promise<Page> {
  const response = await fetch(`${url}?${new URLSearchParams(query).toString()}`, { signal });
  return (await response.json()) as Page;
}

/** The products on all pages. */
export async function fetchProducts(url: string, query: Query, signal: AbortSignal) {
  let page = await fetchPage(url, query, signal);
  const { products } = page;
  while (page.next) {
    page = await fetchPage(url, { ...query, offset: String(page.next) }, signal);
    products.push(...page.products);
  }
  return products;
}

const QUERIES: Query[] = [{}, { maxPrice: "70" }, { maxPrice: "40" }];

export const restFilter = defineTest({
  values: QUERIES,
  transformInStock: assign({ inStock: "true" }),
  transformCheaper: assign({ maxPrice: "25" }),
  execute({ signal }) {
    return fetchProducts(shop.url, this.value, signal);
  },
  check: subset,
});

// A filter that does nothing also gives a subset. This says which products it must leave.
export const restExactFilter = defineTest({
  ...restFilter,
  expectInStock: (products: Product[]) => products.filter(({ inStock }) => inStock),
  expectCheaper: (products: Product[]) => products.filter(({ price }) => price <= 25),
  check: equal,
});

export const restPaging = defineTest({
  values: QUERIES,
  transformPageSize: assign({ pageSize: "5" }),
  execute({ signal }) {
    return fetchProducts(shop.url, this.value, signal);
  },
  check: equal,
});

export const restFirstPage = defineTest({
  values: QUERIES,
  execute({ signal }) {
    return fetchPage(shop.url, this.value, signal);
  },
  transformPageSize: assign({ pageSize: "5" }),
  expectPageSize: ({ products }) => ({ products: products.slice(0, 5), next: 5 }),
  check: equal,
});

export const restOpposites = defineTest({
  values: QUERIES.map((query) => ({ ...query, inStock: "true" })),
  transformSoldOut: assign({ inStock: "false" }),
  execute({ signal }) {
    return fetchProducts(shop.url, this.value, signal);
  },
  check: disjoint,
});
