/** What `before` and `after` are called around: one source input, or one combination. */
export const Phase = { Test: "test", Combination: "combination" } as const;
export type Phase = (typeof Phase)[keyof typeof Phase];
