import { instance } from "@viz-js/viz";
import type { Graphviz } from "../protocol";
import { serve } from "./serve";

void serve(async (): Promise<Graphviz> => {
  const viz = await instance();
  return { svg: (dot) => viz.renderString(dot, { format: "svg" }) };
});
