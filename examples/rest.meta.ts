import { defineTest, disjoint, equal, subset } from "marble-meta";
import { startShop, type Page, type Shop } from "./shop";

type Query = Record<string, string>;

let shop: Shop;

export async function beforeAll() {
  shop = await startShop();
}

export async function afterAll() {
  await shop.stop();
}

/** The ids on all pages. */
export async function fetchIds(url: string, query: Query, signal: AbortSignal): Promise<number[]> {
  const response = await fetch(`${url}?${new URLSearchParams(query).toString()}`, { signal });
  const { products, next } = (await response.json()) as Page;
  const rest = next ? await fetchIds(url, { ...query, offset: String(next) }, signal) : [];
  return [...products.map(({ id }) => id), ...rest];
}

const QUERIES: Query[] = [{}, { maxPrice: "70" }, { maxPrice: "40" }];

export const restFilter = defineTest({
  values: QUERIES,
  transformInStock() {
    this.value.inStock = "true";
  },
  transformCheaper() {
    this.value.maxPrice = "25";
  },
  execute({ signal }) {
    return fetchIds(shop.url, this.value, signal);
  },
  check: subset,
});

export const restPaging = defineTest({
  values: QUERIES,
  transformPageSize() {
    this.value.pageSize = "5";
  },
  execute({ signal }) {
    return fetchIds(shop.url, this.value, signal);
  },
  check: equal,
});

export const restOpposites = defineTest({
  values: QUERIES.map((query) => ({ ...query, inStock: "true" })),
  transformSoldOut() {
    this.value.inStock = "false";
  },
  execute({ signal }) {
    return fetchIds(shop.url, this.value, signal);
  },
  check: disjoint,
});
