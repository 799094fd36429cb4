const CSV_HEADER = "p_id,p_name,p_category,p_price,p_created_date,p_expiry_date";

export const productText = (id: number, price = "1,249.50") =>
  `Pr${id}\nProduct: Steel Kettle ${id}\n\nCategory: Kitchen\n\nCosts Rs.${price}\n\nBest From 2026-02-01 to 2028-02-01\n`;

export const productsCsv = (...ids: number[]) =>
  [CSV_HEADER, ...ids.map((id) => `Pr${id},Pan,Kitchen,10.5,2026-02-01,2028-02-01`), ""].join("\n");

/** Its keys are in another order than the contract's. */
export const productJson = (id: number) => ({
  p_price: 3,
  p_name: "Cup",
  p_id: `Pr${id}`,
  p_expiry_date: "2028-02-01",
  p_created_date: "2026-02-01",
  p_category: "Kitchen",
});
