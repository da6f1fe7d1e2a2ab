// Uses a generated client as a program would. GeneratedClientIT compiles it, and reads what it prints.
import { AnalysesApi, Configuration, SearchApi, TextsApi } from "./client/index";

declare const process: { argv: string[] };

async function tour(basePath: string, accessToken: string) {
  const configuration = new Configuration({ basePath, accessToken });
  const search = new SearchApi(configuration);
  const id = "tour";

  const text = await new TextsApi(configuration).putText({ id, body: new Blob([">chr\nGATTACAGGCC\n"]) });
  console.log("upload:", text.alphabet, text.length);

  const page = await search.search({ id, searchRequest: { pattern: "TA", includeText: true } });
  console.log("search:", page.count, page.matches?.[0].text);

  const { raw } = await search.searchRaw({ id, searchRequest: { pattern: "GGCC", maxDistance: 1, format: "bed" } });
  console.log("export:", raw.headers.get("Jumble-Notes"), (await raw.text()).trim().replaceAll("\t", " "));

  const compared = await new AnalysesApi(configuration).compare({ compareRequest: { a: ["to", 2], b: [2, "to"] } });
  console.log("tokens:", compared.maxK);
}

tour(process.argv[2], process.argv[3]);
