(* The structure Check. *)

(* val report : string option list -> unit
   Prints the first complaint, or that all is right. *)
fn checks =>
  case List.mapPartial (fn check => check) checks of
    [] => print "Right.\n"
  | complaint :: _ => print ("Not yet: " ^ complaint ^ ".\n")

(* val that : bool * string -> string option
   The complaint, unless the condition holds. *)
fn (holds, complaint) => if holds then NONE else SOME complaint

(* val number : int * int -> string option
   Holds a guess against the right number, which it does not give away. *)
fn (guess, right) =>
  Check.that (guess = right, Int.toString guess ^ " is too " ^ (if guess < right then "small" else "large"))

(* val set : string * str set -> string option
   Holds a set, with or without braces and commas, against the right one. ε, λ, % or $ is the empty string. *)
fn (text, right) =>
  let fun has words word = List.exists (fn own => own = word) words
      fun usual word = if has ["ε", "λ", "$", "eps", "epsilon"] word then "%" else word
      val words = String.tokens (fn c => Char.isSpace c orelse Char.contains "{},;" c) text
      val wanted = map Str.toString (Set.toList right)
  in case List.find (not o has wanted o usual) (List.filter (fn word => word <> "∅") words) of
       SOME word => SOME (word ^ " does not belong")
     | NONE => Check.that (List.all (has (map usual words)) wanted, "something is missing")
  end

(* val over : string -> string -> string option
   Complains of a string with a character that is none of these. *)
fn letters => fn w =>
  Check.that (CharVector.all (Char.contains letters) w,
              "\"" ^ w ^ "\" is not made of " ^ String.concatWith " and " (map str (explode letters)))

(* val language : string -> (string -> bool) -> (str -> bool) -> string option
   Holds an answer against a test, on the shortest 4,000 strings of these characters. *)
fn letters => fn wanted => fn has =>
  let fun symbol c = Sym.fromString (if Char.isAlphaNum c then str c else "'" ^ String.toString (str c) ^ "'")
      fun shown w = if w = "" then "the empty string" else w
      fun longer w = map (fn c => w ^ str c) (explode letters)
      fun search (0, _, _) = NONE
        | search (_, [], []) = NONE
        | search (left, [], later) = search (left, rev later, [])
        | search (left, w :: rest, later) =
            case (has (map symbol (explode w)), wanted w) of
              (true, false) => SOME ("your language has " ^ shown w ^ ", and should not")
            | (false, true) => SOME ("your language lacks " ^ shown w)
            | _ => search (left - 1, rest, List.revAppend (longer w, later))
  in search (if size letters = 1 then 100 else 4000, [""], []) end

(* val alphabet : string -> sym set -> string option
   Complains of a symbol that is none of these characters. *)
fn letters => fn used =>
  let fun isLetter symbol =
        CharVector.exists (fn c => List.exists (fn text => text = Sym.toString symbol) [str c, "'" ^ str c ^ "'"]) letters
      fun complaint symbol = "it has the terminal " ^ Sym.toString symbol ^ ", which is not one of " ^ letters
  in Option.map complaint (List.find (not o isLetter) (Set.toList used)) end

(* val gram : string -> (string -> bool) -> gram -> string option
   Both alphabet and language, for a grammar. *)
fn letters => fn wanted => fn g =>
  case Check.alphabet letters (Gram.alphabet g) of
    NONE => Check.language letters wanted (Gram.generated g)
  | complaint => complaint

(* val reg : string -> (string -> bool) -> reg -> string option
   The same for an expression. *)
fn letters => fn wanted => Check.fa letters wanted o FA.fromReg

(* val fa : string -> (string -> bool) -> fa -> string option
   The same for a finite automaton. *)
fn letters => fn wanted => Check.gram letters wanted o Transform.faToGram

(* val pda : string -> (string -> bool) -> PDA.pda -> string option
   The same for a pushdown automaton. *)
fn letters => fn wanted => Check.gram letters wanted o Transform.pdaToGram

(* val same : gram * gram -> string option
   Holds an answer against a grammar, as Lang.compare does. *)
fn both =>
  let fun name symbol =
        let val text = Sym.toString symbol
        in if size text > 2 then substring (text, 1, size text - 2) else text end
      fun words [] = "the empty string"
        | words w = String.concatWith (if List.all (fn own => size (name own) = 1) w then "" else " ") (map name w)
  in case Lang.difference both of
       (SOME w, _) => SOME ("your language has " ^ words w ^ ", and should not")
     | (_, SOME w) => SOME ("your language lacks " ^ words w)
     | _ => NONE
  end

(* val count : char -> string -> int
   How often a character occurs, for writing tests. *)
fn c => CharVector.foldl (fn (own, found) => if own = c then found + 1 else found) 0

(* val sorted : string -> bool
   Whether the characters are in order, as in aabbbc. *)
fn w => ListMergeSort.sorted Char.> (explode w)
