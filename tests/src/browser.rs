//! Drives headless Chromium through its DevTools pipe, on pages that are served from a folder.

use crate::{Result, file_server, frame::Frame, process::Server, scratch_folder};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::{fs, path::Path, thread, time::Duration};

const PATIENCE: Duration = Duration::from_secs(180);
/// Chromium takes the pipe as its descriptors 3 and 4.
const LAUNCH: &str = r#"exec chromium --headless --no-sandbox --use-angle=swiftshader --enable-unsafe-swiftshader \
    --no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-gpu-watchdog \
    --host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' --window-size=1000,900 \
    --remote-debugging-pipe --user-data-dir="$0" 3<&0 4>&1 </dev/null >&2"#;

/// A browser with one tab.
pub struct Browser {
    _process: Server,
    requests: ChildStdin,
    messages: Receiver<Value>,
    sent: u64,
    /// The tab and its session.
    tab: Option<[Value; 2]>,
    console: Vec<String>,
}

impl Browser {
    /// `name` is that of the scratch folder for its profile and its log.
    pub fn start(name: &str) -> Result<Self> {
        let folder = scratch_folder(name)?;
        let mut child = Command::new("sh")
            .args(["-c", LAUNCH])
            .arg(folder.join("profile"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.join("log"))?)
            .spawn()?;
        let (requests, answers) = child.stdin.take().zip(child.stdout.take()).ok_or("Chromium has no pipe")?;
        let (sender, messages) = channel();
        thread::spawn(move || {
            let mut messages =
                BufReader::new(answers).split(0).map_while(|text| serde_json::from_slice(&text.ok()?).ok());
            messages.try_for_each(|message| sender.send(message))
        });
        Ok(Self { _process: Server(child), requests, messages, sent: 0, tab: None, console: Vec::new() })
    }

    /// Opens `page` of `folder` in a new tab, in place of the last. `prelude` runs before the page's own scripts.
    pub fn open(&mut self, folder: &Path, page: &str, prelude: &str) -> Result {
        if let Some([tab, _]) = self.tab.take() {
            self.call("Target.closeTarget", json!({"targetId": tab}))?;
        }
        let tab = self.call("Target.createTarget", json!({"url": "about:blank"}))?["targetId"].take();
        let session =
            self.call("Target.attachToTarget", json!({"targetId": tab, "flatten": true}))?["sessionId"].take();
        self.tab = Some([tab, session]);
        self.console.clear();
        for method in ["Page.enable", "Runtime.enable", "Log.enable"] {
            self.call(method, json!({}))?;
        }
        self.call("Page.addScriptToEvaluateOnNewDocument", json!({"source": prelude}))?;
        self.call("Page.navigate", json!({"url": format!("http://{}/{page}", file_server::serve(folder)?)}))?;
        self.wait_for("location.protocol == 'http:' && document.readyState == 'complete'")
    }

    /// Any method of the DevTools protocol.
    pub fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.sent += 1;
        let mut request = json!({"id": self.sent, "method": method, "params": parameters});
        if let Some([_, session]) = &self.tab {
            request["sessionId"] = session.clone();
        }
        self.requests.write_all(format!("{request}\0").as_bytes())?;
        loop {
            let message = self.messages.recv_timeout(PATIENCE);
            let mut message =
                message.map_err(|error| format!("{request:.300}: {error}\n{}", self.console.join("\n")))?;
            if message["id"] != self.sent {
                self.note(&message);
            } else if message["error"].is_null() {
                return Ok(message["result"].take());
            } else {
                return Err(format!("{method}: {}", message["error"]).into());
            }
        }
    }

    fn note(&mut self, event: &Value) {
        let details = &event["params"];
        let text = match event["method"].as_str() {
            _ if self.tab.as_ref().is_none_or(|[_, session]| event["sessionId"] != *session) => return,
            Some("Runtime.consoleAPICalled") => &details["args"][0]["value"],
            Some("Runtime.exceptionThrown") => &details["exceptionDetails"]["exception"]["description"],
            Some("Log.entryAdded") => &details["entry"]["text"],
            _ => return,
        };
        self.console.push(text.as_str().map_or_else(|| details.to_string(), Into::into));
    }

    /// The value of a JavaScript expression, or of the promise that it gives.
    pub fn evaluate(&mut self, expression: &str) -> Result<Value> {
        let parameters = json!({"expression": expression, "awaitPromise": true, "returnByValue": true});
        let mut answer = self.call("Runtime.evaluate", parameters)?;
        match answer.get("exceptionDetails") {
            Some(details) => Err(format!("{}\n{}", details["exception"], self.console.join("\n")).into()),
            None => Ok(answer["result"]["value"].take()),
        }
    }

    pub fn wait_for(&mut self, condition: &str) -> Result {
        let poll = format!("(async () => {{ while (!({condition})) await new Promise(go => setTimeout(go, 20)); }})()");
        self.evaluate(&poll).map(drop)
    }

    /// `key` is as `KeyboardEvent.key` has it, and `code` as `keyCode` does.
    pub fn press(&mut self, key: &str, code: u32) -> Result {
        ["keyDown", "keyUp"].into_iter().try_for_each(|kind| {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key, "windowsVirtualKeyCode": code}))
                .map(drop)
        })
    }

    /// Clicks the middle of the element that an expression gives, with the `left` or the `right` button.
    pub fn click(&mut self, element: &str, button: &str) -> Result {
        let middle =
            format!("(box => [box.x + box.width / 2, box.y + box.height / 2])({element}.getBoundingClientRect())");
        let at = self.evaluate(&middle)?;
        [("mouseMoved", "none"), ("mousePressed", button), ("mouseReleased", button)].into_iter().try_for_each(
            |(kind, button)| {
                let event = json!({"type": kind, "x": at[0], "y": at[1], "button": button, "clickCount": 1});
                self.call("Input.dispatchMouseEvent", event).map(drop)
            },
        )
    }

    /// Drags with the left button between two points of the tab.
    pub fn drag(&mut self, from: [u32; 2], to: [u32; 2]) -> Result {
        [("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to)].into_iter().try_for_each(
            |(kind, [x, y])| {
                let event = json!({"type": kind, "x": x, "y": y, "button": "left", "buttons": 1, "clickCount": 1});
                self.call("Input.dispatchMouseEvent", event).map(drop)
            },
        )
    }

    /// The picture of the `ImageData` that an expression gives or promises, which is also saved as `path`, a PPM file.
    pub fn frame(&mut self, image_data: &str, path: &Path) -> Result<Frame> {
        let encode = "({width, height, data}) => `P6\\n${width} ${height}\\n255\\n`
            + Array.from(data.filter((_, at) => at % 4 != 3), level => String.fromCharCode(level)).join('')";
        let text = self.evaluate(&format!("Promise.resolve({image_data}).then({encode})"))?;
        fs::write(path, text.as_str().unwrap_or("").chars().map(|level| level as u8).collect::<Vec<_>>())?;
        Frame::read(path)
    }

    /// What the tab has printed so far, with the browser's own warnings.
    pub fn console(&mut self) -> Result<&[String]> {
        self.evaluate("new Promise(go => setTimeout(go))")?;
        Ok(&self.console)
    }

    /// Takes the lines that end with `text` out of the console.
    pub fn excuse(&mut self, text: &str) -> Result {
        self.console()?;
        self.console.retain(|line| !line.ends_with(text));
        Ok(())
    }

    /// Fails if WebGL has complained. Reading a picture back, as tests do, earns a remark on speed, which is let pass.
    pub fn expect_no_webgl_warning(&mut self) -> Result {
        let is_warning = |line: &&String| {
            ["WebGL:", "[.WebGL"].iter().any(|mark| line.contains(mark)) && !line.contains("GPU stall")
        };
        self.console()?.iter().find(is_warning).map_or(Ok(()), |line| Err(line.as_str().into()))
    }
}
