!!ARBfp1.0
OPTION ARB_fragment_program_shadow;
OPTION ARB_fog_exp2;
OPTION ARB_precision_hint_nicest;
TEMP t, u;
TEX t, fragment.texcoord, texture, 1D;
TXB u, t, texture[1], 2D;
TXP t.rgb, fragment.texcoord[1], texture[2], 3D;
TXP u, u, texture[3], CUBE;
TXB t, fragment.position, texture[4], RECT;
TXB u, t, texture[5], SHADOW1D;
TXP_SAT t, u, texture[6], SHADOW2D;
TEX u, t, texture[7], SHADOWRECT;
KIL -u.a;
SIN t.x, u.r; COS t.y, u.g; SCS u.xy, fragment.fogcoord.x;
CMP t, t, u, state.texenv[1].color;
SWZ u, t, b, -g, 1, 0;
LRP_SAT result.color, t, fragment.color, fragment.color.secondary;
MOV result.depth.z, { .5 }.x;
END
