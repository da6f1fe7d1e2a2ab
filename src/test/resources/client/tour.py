"""Uses a generated client as a program would. GeneratedClientIT reads what it prints."""

import sys

import openapi_client as jumble

client = jumble.ApiClient(jumble.Configuration(host=sys.argv[1], access_token=sys.argv[2]))
search = jumble.SearchApi(client)

text = jumble.TextsApi(client).put_text("tour", b">chr\nGATTACAGGCC\n")
print("upload:", text.alphabet, text.length)

page = search.search("tour", jumble.SearchRequest(pattern="TA", includeText=True))
print("search:", page.count, page.matches[0].text)

bed = jumble.SearchRequest(pattern="GGCC", maxDistance=1, format="bed")
raw = search.search_without_preload_content("tour", bed)
print("export:", raw.headers["Jumble-Notes"], *raw.read().decode().split())

tokens = [jumble.Token("to"), jumble.Token(2)]
words = jumble.CompareRequest(a=jumble.Word(tokens), b=jumble.Word(tokens[::-1]))
print("tokens:", jumble.AnalysesApi(client).compare(words).max_k)
