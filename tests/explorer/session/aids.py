import base64


def send(opener, purpose, data, name="a.csv"):
    opener.begin({"purpose": purpose, "name": name, "size": len(data)})
    opener.receive(base64.b64encode(data).decode())
    opener.end()
