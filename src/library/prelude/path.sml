(* The structure OS.Path, for paths as Unix writes them. *)

(* val parentArc : string
   Two dots. *)
".."

(* val currentArc : string
   One dot. *)
"."

(* val isAbsolute : string -> bool
   Whether it starts at the root. *)
String.isPrefix "/"

(* val isRelative : string -> bool
   Whether it does not. *)
not o OS.Path.isAbsolute

(* val isRoot : string -> bool
   Whether it is the root. *)
fn path => path = "/"

(* val fromString : string -> {isAbs : bool, vol : string, arcs : string list}
   The names between the slashes. *)
fn "" => {isAbs = false, vol = "", arcs = []}
 | path =>
     case String.fields (fn c => c = #"/") path of
       "" :: arcs => {isAbs = true, vol = "", arcs = arcs}
     | arcs => {isAbs = false, vol = "", arcs = arcs}

(* val toString : {isAbs : bool, vol : string, arcs : string list} -> string
   The other way round. Raises Path and InvalidArc. *)
fn {isAbs = false, arcs = "" :: _, vol = _} => raise OS.Path.Path
 | {isAbs, vol, arcs} =>
     if vol <> "" then raise OS.Path.Path
     else if List.exists (fn arc => Char.contains arc #"/") arcs then raise OS.Path.InvalidArc
     else (if isAbs then "/" else "") ^ String.concatWith "/" arcs

(* val getVolume : string -> string
   Always empty. *)
fn _ => ""

(* val validVolume : {isAbs : bool, vol : string} -> bool
   Whether the volume is empty. *)
fn {isAbs = _, vol} => vol = ""

(* val splitDirFile : string -> {dir : string, file : string}
   What is before the last slash, and what is after it. *)
fn path =>
  let val (front, file) = Substring.splitr (fn c => c <> #"/") (Substring.full path)
      val dir = if Substring.size front > 1 then Substring.trimr 1 front else front
  in {dir = Substring.string dir, file = Substring.string file} end

(* val joinDirFile : {dir : string, file : string} -> string
   The other way round. Raises InvalidArc. *)
fn {dir, file} => if Char.contains file #"/" then raise OS.Path.InvalidArc else OS.Path.concat (dir, file)

(* val dir : string -> string
   What is before the last slash. *)
#dir o OS.Path.splitDirFile

(* val file : string -> string
   What is after the last slash. *)
#file o OS.Path.splitDirFile

(* val splitBaseExt : string -> {base : string, ext : string option}
   What is before the last dot of the file's name, and what is after it. *)
fn path =>
  let val (front, ext) = Substring.splitr (fn c => c <> #".") (Substring.full (OS.Path.file path))
  in if Substring.size front < 2 orelse Substring.isEmpty ext then {base = path, ext = NONE}
     else {base = substring (path, 0, size path - Substring.size ext - 1), ext = SOME (Substring.string ext)}
  end

(* val joinBaseExt : {base : string, ext : string option} -> string
   The other way round. *)
fn {base, ext} => if getOpt (ext, "") = "" then base else base ^ "." ^ valOf ext

(* val base : string -> string
   Without its extension. *)
#base o OS.Path.splitBaseExt

(* val ext : string -> string option
   Its extension. *)
#ext o OS.Path.splitBaseExt

(* val concat : string * string -> string
   The second below the first. Raises Path if the second is absolute. *)
fn (front, back) =>
  if OS.Path.isAbsolute back then raise OS.Path.Path
  else if front = "" orelse String.isSuffix "/" front then front ^ back
  else front ^ "/" ^ back

(* val getParent : string -> string
   The folder above. *)
fn "/" => "/"
 | path =>
     case OS.Path.splitDirFile path of
       {dir = "", file = ""} => ".."
     | {file = "", ...} => path ^ ".."
     | {file = ".", ...} => path ^ "."
     | {file = "..", ...} => path ^ "/.."
     | {dir = "", ...} => "."
     | {dir, ...} => dir

(* val mkCanonical : string -> string
   Without needless dots and slashes. *)
fn path =>
  let val {isAbs, arcs, ...} = OS.Path.fromString path
      fun step ("" | ".") kept = kept
        | step ".." [] = if isAbs then [] else [".."]
        | step ".." (kept as last :: above) = if last = ".." then ".." :: kept else above
        | step arc kept = arc :: kept
  in case rev (foldl (fn (arc, kept) => step arc kept) [] arcs) of
       [] => if isAbs then "/" else "."
     | arcs => OS.Path.toString {isAbs = isAbs, vol = "", arcs = arcs}
  end

(* val isCanonical : string -> bool
   Whether it has none. *)
fn path => path = OS.Path.mkCanonical path

(* val mkAbsolute : {path : string, relativeTo : string} -> string
   From the root. Raises Path if relativeTo is not absolute. *)
fn {path, relativeTo} =>
  if OS.Path.isRelative relativeTo then raise OS.Path.Path
  else if OS.Path.isAbsolute path then path
  else OS.Path.mkCanonical (OS.Path.concat (relativeTo, path))

(* val mkRelative : {path : string, relativeTo : string} -> string
   The way to the path from a folder. Raises Path if that is not absolute. *)
fn {path, relativeTo} =>
  let fun arcs "/" = []
        | arcs path = #arcs (OS.Path.fromString path)
      fun way (x :: down, y :: up) = if x = y then way (down, up) else climb (x :: down, y :: up)
        | way rest = climb rest
      and climb (([] | [""]), []) = ["."]
        | climb (down, up) = map (fn _ => "..") up @ down
  in if OS.Path.isRelative relativeTo then raise OS.Path.Path
     else if OS.Path.isRelative path then path
     else String.concatWith "/" (way (arcs path, arcs (OS.Path.mkCanonical relativeTo)))
  end

(* val fromUnixPath : string -> string
   The same path. *)
fn path => path

(* val toUnixPath : string -> string
   The same path. *)
fn path => path
