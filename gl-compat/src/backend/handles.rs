//! glow's handles as plain names. They are the driver's own numbers, but keys of glow's where it calls `web_sys`, so
//! no other file names their types.

#[cfg(not(web_sys))]
pub(super) type Name = std::num::NonZeroU32;
#[cfg(web_sys)]
pub(super) type Name = slotmap::KeyData;

pub(super) trait Handle {
    fn named(name: Name) -> Self;
    fn name(self) -> Name;
}

#[cfg(not(web_sys))]
macro_rules! handles {
    ($($native:ident),*) => {$(
        impl Handle for glow::$native {
            fn named(name: Name) -> Self {
                Self(name)
            }

            fn name(self) -> Name {
                self.0
            }
        }
    )*};
}

#[cfg(not(web_sys))]
handles!(NativeBuffer, NativeFramebuffer, NativeProgram, NativeRenderbuffer, NativeSampler, NativeTexture);

#[cfg(web_sys)]
impl<K: slotmap::Key> Handle for K {
    fn named(name: Name) -> Self {
        name.into()
    }

    fn name(self) -> Name {
        self.data()
    }
}

/// Whether the driver made the fence. glow passes a null one on.
pub(super) fn exists(_fence: &glow::Fence) -> bool {
    cfg_select! {
        web_sys => true,
        _ => !_fence.0.is_null(),
    }
}

/// The name as C code knows it, for which WebGL has no use.
pub(super) fn number(_name: Name) -> u32 {
    cfg_select! {
        web_sys => 0,
        _ => _name.get(),
    }
}

/// The name that another context of the share group knows by this number.
pub(super) fn from_number(_number: u32) -> Option<Name> {
    cfg_select! {
        web_sys => None,
        _ => Name::new(_number),
    }
}
