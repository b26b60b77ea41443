//! What each thread has current. That keeps a context or a drawable alive after it has been destroyed.

use super::{context::Context, drawable::Drawable};
use crate::window_system::egl::{consts as egl, copied, driver, lent};
use crate::window_system::glx::errors::Bad;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::ptr::null_mut;
use std::sync::Arc;

/// A drawable, and the name by which the program gave it.
pub type Named = (usize, Arc<Drawable>);

#[derive(Clone)]
pub struct Current {
    pub context: Arc<Context>,
    /// For drawing and for reading.
    pub drawables: Option<[Named; 2]>,
}

thread_local! {
    /// It has no destructor, because those run before the `atexit` handlers, which may still draw.
    static CURRENT: ManuallyDrop<RefCell<Option<Current>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

pub fn get() -> Option<Current> {
    CURRENT.with(|current| current.borrow().clone())
}

pub fn context() -> Option<Arc<Context>> {
    get().map(|current| current.context)
}

pub fn draw() -> Option<Named> {
    get()?.drawables.map(|[draw, _]| draw)
}

pub fn read() -> Option<Named> {
    get()?.drawables.map(|[_, read]| read)
}

pub fn release() {
    if let Some(context) = context() {
        copied::make_current(context.server.egl, null_mut(), null_mut(), null_mut());
        set(None);
    }
}

fn set(new: Option<Current>) {
    lent::set_thread(new.is_some());
    let _freed_outside_the_borrow = CURRENT.with(|current| current.replace(new));
}

pub fn make(wanted: Current) -> Result<(), Bad> {
    let Context { server, config, egl: context } = *wanted.context;
    let attempt = || {
        let [draw, read] = match &wanted.drawables {
            Some([draw, read]) => [draw.1.surface(config)?, read.1.surface(config)?],
            None => [null_mut(); 2],
        };
        if copied::make_current(server.egl, draw, read, context) != egl::FALSE {
            return Ok(());
        }
        // SAFETY: the call takes nothing.
        Err(if unsafe { driver::eglGetError() } == egl::BAD_ACCESS { Bad::Access } else { Bad::Match })
    };
    let drop_surfaces =
        || wanted.drawables.iter().flatten().filter(|it| it.1.drop_surface_unless_of(config)).count() > 0;
    match attempt() {
        Err(Bad::Match) if drop_surfaces() => {
            // The old surface lives, and holds its window, for as long as it is current.
            release();
            attempt()
        }
        outcome => outcome,
    }?;
    set(Some(wanted));
    Ok(())
}

/// Shows what has been drawn to the current drawable, whatever its config, and without waiting.
pub fn show() {
    if let Some((_, drawable)) = draw() {
        drawable.show(true, false);
    }
}
