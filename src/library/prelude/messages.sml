(* The structure Messages. *)

(* val messageString : (unit -> string list) -> unit
   Prints words, filled to the line length. *)
fn words => Messages.messagePP (map PP.fromString o words)

(* val errorPP : (unit -> PP.pp list) -> 'a
   Prints items, and raises Error. *)
fn items => (Messages.messagePP items; raise Messages.Error)

(* val errorString : (unit -> string list) -> 'a
   Prints words, and raises Error. *)
fn words => (Messages.messageString words; raise Messages.Error)

(* val cannotHappen : unit -> 'a
   Raises CannotHappen. *)
fn () => raise Messages.CannotHappen
