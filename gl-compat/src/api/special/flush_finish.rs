//! Flush and finish (section 5.5), and the end of a frame.

use crate::{Context, Result};

impl Context {
    /// Starts all pending drawing.
    #[doc(alias = "glFlush")]
    pub fn flush(&mut self) {
        self.now(|gl| gl.submit_to_gpu(false));
    }

    /// Waits until all drawing is done.
    #[doc(alias = "glFinish")]
    pub fn finish(&mut self) {
        self.now(|gl| gl.submit_to_gpu(true));
    }

    fn submit_to_gpu(&mut self, wait: bool) -> Result {
        self.publish();
        self.show_front_buffer();
        self.backend.collect_garbage();
        self.backend.submit_to_gpu(wait);
        Ok(())
    }

    /// Hands all pending drawing to the driver. Call it before swapping the buffers of a context that you made yourself.
    pub fn end_frame(&mut self) {
        self.backend.flush(crate::Flush::Requested);
        self.publish();
        self.hand_frame_to_driver();
        if !self.builder.is_open() {
            self.backend.start_stream_over();
        }
        self.builder.trim();
        self.refresh_lists();
        self.backend.collect_garbage();
        self.backend.statistics.frames += 1;
        self.explain_frame();
        if let Some(hook) = self.diagnostics.on_frame {
            hook(self);
        }
        self.show_single_buffer();
    }
}
