"""Starts `lab serve`, and drives headless Chromium over its debugging pipe."""

import base64
import json
import os
import re
import signal
import subprocess
import time

PATIENCE_S = 60
KEY_CODES = {"Tab": 9, "Enter": 13, " ": 32, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}


class Server:
    def __init__(self, lab, folder, *flags, env=None):
        words = [lab, "serve", "--port", "0", *flags]
        self.process = subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, text=True, env=env)
        self.address = self.process.stdout.readline().strip()
        port, self.prefix = re.fullmatch(r"http://127\.0\.0\.1:(\d+)(/\w{32}/)", self.address).groups()
        self.port = int(port)

    def close(self):
        self.process.send_signal(signal.SIGINT)
        self.process.communicate(timeout=PATIENCE_S)


class Browser:
    def __init__(self, folder):
        its_input, self.output = os.pipe()
        self.input, its_output = os.pipe()

        def hand_over():
            ends = [os.dup(its_input), os.dup(its_output)]
            for number, end in enumerate(ends, start=3):
                os.dup2(end, number)

        flags = ["--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe", "--window-size=1440,1000"]
        flags += [f"--user-data-dir={folder}/browser", "--disable-background-networking"]
        flags += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(["chromium", *flags], preexec_fn=hand_over, close_fds=False, **quiet)
        os.close(its_input)
        os.close(its_output)
        self.pending, self.count, self.session, self.faults = b"", 0, None, []
        self.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=f"{folder}/downloads")
        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.send("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Runtime", "Log"):
            self.send(f"{domain}.enable")
        self.send("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self):
        os.write(self.output, b'{"id": 0, "method": "Browser.close"}\0')
        self.process.wait(PATIENCE_S)

    def send(self, method, **params):
        self.count += 1
        session = {"sessionId": self.session} if self.session else {}
        os.write(self.output, json.dumps({"id": self.count, "method": method, "params": params, **session}).encode())
        os.write(self.output, b"\0")
        while True:
            while b"\0" not in self.pending:
                self.pending += (chunk := os.read(self.input, 1 << 20))
                assert chunk, "the browser has ended"
            text, self.pending = self.pending.split(b"\0", 1)
            message = json.loads(text)
            if message.get("id") == self.count:
                assert "error" not in message, message
                return message["result"]
            is_violation = message.get("params", {}).get("entry", {}).get("source") == "security"
            if is_violation or message.get("method") == "Runtime.exceptionThrown":
                self.faults.append(message["params"])

    def value(self, script):
        answer = self.send("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        return None if "exceptionDetails" in answer else answer["result"].get("value")

    def wait(self, script):
        deadline = time.monotonic() + PATIENCE_S
        while not (found := self.value(script)):
            assert time.monotonic() < deadline, f"never true: {script}\n{self.text('body')}\n{self.faults}"
            time.sleep(0.02)
        return found

    @staticmethod
    def find(selector, text=""):
        """A script for the first visible element with that text."""
        test = f"e => e.checkVisibility() && e.textContent.includes({json.dumps(text)})"
        return f"[...document.querySelectorAll({json.dumps(selector)})].find({test})"

    def text(self, selector):
        return self.value(f"{self.find(selector)}.innerText")

    def see(self, selector, text=""):
        self.wait(f"!!{self.find(selector, text)}")

    def open(self, address):
        self.send("Page.navigate", url="about:blank")
        self.send("Page.navigate", url=address)
        self.wait("document.querySelectorAll('#rules label').length")

    def focus(self, selector, text=""):
        self.wait(f"(e => (e.focus(), e.select?.(), document.activeElement === e))({self.find(selector, text)})")

    def press(self, *keys):
        for key in keys:
            stroke = {"key": key, "windowsVirtualKeyCode": KEY_CODES[key]}
            self.send("Input.dispatchKeyEvent", type="keyDown", text={"Enter": "\r", " ": " "}.get(key, ""), **stroke)
            self.send("Input.dispatchKeyEvent", type="keyUp", **stroke)

    def activate(self, selector, text=""):
        self.focus(selector, text)
        self.press("Enter")

    def type(self, selector, text):
        self.focus(selector)
        self.send("Input.insertText", text=text)
        self.press("Enter")

    def choose(self, selector, value):
        self.see(selector)
        change = f"e.value = {json.dumps(value)}; e.dispatchEvent(new Event('change'))"
        self.value(f"(e => {{ {change} }})({self.find(selector)})")

    def upload(self, selector, path):
        found = self.send("Runtime.evaluate", expression=f"document.querySelector({json.dumps(selector)})")
        self.send("DOM.setFileInputFiles", files=[str(path)], objectId=found["result"]["objectId"])

    def paste(self, selector, text):
        self.value(f"""{{ const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", {json.dumps(text)});
            {self.find(selector)}.dispatchEvent(new ClipboardEvent("paste", {{ clipboardData, bubbles: true }})); }}""")

    def drop(self, name, text):
        self.value(f"""{{ const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([{json.dumps(text)}], {json.dumps(name)}));
            const drop = new DragEvent("drop", {{ dataTransfer, bubbles: true }});
            document.getElementById("work").dispatchEvent(drop); }}""")

    def photograph(self, path):
        with open(path, "wb") as file:
            file.write(base64.b64decode(self.send("Page.captureScreenshot")["data"]))
