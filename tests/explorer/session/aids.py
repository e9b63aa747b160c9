import base64


def send(opener, purpose, data, name="a.csv"):
    opener.begin({"purpose": purpose, "name": name, "size": len(data)})
    opener.receive(base64.b64encode(data).decode())
    opener.end()


def halves(result):
    """A partition file that joins all communities but the last, with text for labels."""
    last = len(result.communities) - 1
    rows = zip(result.network.nodes, result.labels, strict=True)
    return ("node,community\n" + "".join(f"{x},{'AB'[int(k == last)]}\n" for x, k in rows)).encode()
