export function slugify(title: string): string {
  const words = title.toLowerCase().split(/[^a-z0-9]+/);
  return words.filter((word) => word.length > 0).join("-");
}
