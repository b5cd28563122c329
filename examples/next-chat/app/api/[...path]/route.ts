import { api } from "@/lib/topica";

const handle = (request: Request) => api.fetch(request);

export { handle as GET, handle as POST };
