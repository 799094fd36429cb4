import { defineDataset, z } from "lakegate";

export default defineDataset({
  name: "products",
  description: "Products, streamed from small text, CSV and JSON files.",
  source: { kind: "dropped", onNewBytes: "append" },
  publish: ["stream"],
  input: { decimalMark: ".", dateOrder: "day-first" },
  schema: z.object({
    p_id: z.string().meta({ fromText: /^\s*(Pr\d+)\s*$/m }),
    p_name: z.string().meta({ fromText: /Product:(.*)/ }),
    p_category: z.string().meta({ fromText: /Category:(.*)/ }),
    p_price: z.number().meta({ fromText: /Costs +Rs\.?(.*)/ }),
    p_created_date: z.iso.date().meta({ fromText: /Best From (.*) to / }),
    p_expiry_date: z.iso.date().meta({ fromText: /Best From .* to (.*)/ }),
  }),
});
