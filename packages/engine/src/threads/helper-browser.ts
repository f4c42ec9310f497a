import { serve } from "./serve.js";

self.onmessage = (event: MessageEvent) => serve(event.data);
