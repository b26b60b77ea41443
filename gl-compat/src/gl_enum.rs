//! Typed enums that know their `GLenum` values.

use crate::Result;

/// A type whose values stand for `GLenum`s. For the C ABI; not part of the stable API.
pub trait GlEnum: Copy {
    /// The value named by `raw`, or [`Error::InvalidEnum`](crate::Error::InvalidEnum).
    fn from_gl(raw: u32) -> Result<Self>;
    /// The `GLenum` that names this value.
    fn to_gl(self) -> u32;
}

/// Declares a public enum with a constant from [`crate::consts`] for each variant. The constant's C name becomes the
/// variant's first line of documentation. The first variant is the `Default`.
macro_rules! gl_enum {
    ($(
        $(#[$meta:meta])*
        $vis:vis enum $name:ident {
            $(#[$first_meta:meta])* $first:ident = $first_constant:ident
            $(, $(#[$variant_meta:meta])* $variant:ident = $constant:ident)* $(,)?
        }
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name {
            #[doc = concat!("`GL_", stringify!($first_constant), "`.")]
            $(#[$first_meta])*
            #[default]
            $first,
            $(
                #[doc = concat!("`GL_", stringify!($constant), "`.")]
                $(#[$variant_meta])*
                $variant,
            )*
        }

        impl $crate::GlEnum for $name {
            #[inline]
            fn from_gl(raw: u32) -> $crate::Result<Self> {
                match raw {
                    $crate::consts::$first_constant => Ok(Self::$first),
                    $($crate::consts::$constant => Ok(Self::$variant),)*
                    _ => Err($crate::Error::InvalidEnum(const {
                        let choices = concat!("expected one of GL_", stringify!($first_constant) $(, ", GL_", stringify!($constant))*);
                        if choices.len() < 320 { choices } else { concat!("the value is not a valid ", stringify!($name)) }
                    })),
                }
            }

            #[inline]
            fn to_gl(self) -> u32 {
                match self {
                    Self::$first => $crate::consts::$first_constant,
                    $(Self::$variant => $crate::consts::$constant,)*
                }
            }
        }
    )*};
}
