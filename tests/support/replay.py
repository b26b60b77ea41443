"""Replays a capture through RenderDoc's own module. Prints what is in it, and saves its last picture as a PPM file."""

import sys

import renderdoc as rd


def print_actions(actions, groups):
    for action in actions:
        if action.flags & (rd.ActionFlags.Drawcall | rd.ActionFlags.Clear):
            print("draw:", " > ".join(groups))
            yield action
        yield from print_actions(action.children, groups + [action.customName])


def print_shaders(replay, action):
    replay.SetFrameEvent(action.eventId, False)
    for stage in (rd.ShaderStage.Vertex, rd.ShaderStage.Fragment):
        for line in replay.GetPipelineState().GetShaderReflection(stage).debugInfo.files[0].contents.splitlines():
            print("shader:", line)


def save_picture(replay, action, path):
    replay.SetFrameEvent(action.eventId, True)
    image = next(texture for texture in replay.GetTextures() if texture.resourceId == action.outputs[0])
    data = replay.GetTextureData(image.resourceId, rd.Subresource())
    size = len(data) // (image.width * image.height)
    with open(path, "wb") as file:
        file.write(b"P6\n%d %d\n255\n" % (image.width, image.height))
        for row in reversed(range(image.height)):
            file.writelines(data[at * size : at * size + 3] for at in range(row * image.width, (row + 1) * image.width))


def main(path, picture):
    rd.InitialiseReplay(rd.GlobalEnvironment(), [])
    capture = rd.OpenCaptureFile()
    status = capture.OpenFile(path, "", None)
    if status.OK():
        status, replay = capture.OpenCapture(rd.ReplayOptions(), None)
    if not status.OK():
        sys.exit(status.Message())
    actions = list(print_actions(replay.GetRootActions(), []))
    for resource in replay.GetResources():
        print("object:", resource.name)
    for action in actions[:8]:
        if action.flags & rd.ActionFlags.Drawcall:
            print_shaders(replay, action)
    save_picture(replay, actions[-1], picture)
    replay.Shutdown()
    capture.Shutdown()
    rd.ShutdownReplay()


main(*sys.argv[1:])
