//! Lets calls take glam vectors or plain arrays, of whichever length the C call came in.

use glam::{Vec2, Vec3, Vec3A, Vec4};

/// One to four coordinates. Those left out are 0, and `w` is 1.
pub trait IntoCoords {
    /// All four.
    fn into_coords(self) -> Vec4;
}

/// Three or four channels, as floats from 0 to 1 or as bytes. Alpha is 1 when left out.
pub trait IntoColor {
    /// Red, green, blue and alpha, as floats.
    fn into_color(self) -> Vec4;
}

macro_rules! conversions {
    ($trait:ident::$method:ident { $($type:ty => |$value:pat_param| $result:expr,)* }) => {$(
        impl $trait for $type {
            #[inline(always)]
            fn $method(self) -> Vec4 {
                let $value = self;
                $result
            }
        }
    )*};
}

conversions!(IntoCoords::into_coords {
    f32 => |x| Vec4::new(x, 0.0, 0.0, 1.0),
    [f32; 1] => |[x]| Vec4::new(x, 0.0, 0.0, 1.0),
    [f32; 2] => |[x, y]| Vec4::new(x, y, 0.0, 1.0),
    [f32; 3] => |[x, y, z]| Vec4::new(x, y, z, 1.0),
    [f32; 4] => |all| Vec4::from_array(all),
    Vec2 => |xy| xy.extend(0.0).extend(1.0),
    Vec3 => |xyz| xyz.extend(1.0),
    Vec3A => |xyz| xyz.extend(1.0),
    Vec4 => |all| all,
});

conversions!(IntoColor::into_color {
    [f32; 3] => |[red, green, blue]| Vec4::new(red, green, blue, 1.0),
    [f32; 4] => |all| Vec4::from_array(all),
    [u8; 3] => |[red, green, blue]| [red, green, blue, u8::MAX].into_color(),
    [u8; 4] => |all| Vec4::from_array(all.map(f32::from)) / 255.0,
    Vec3 => |rgb| rgb.extend(1.0),
    Vec4 => |all| all,
});
