// forlab: V_Word stands for <Word>
// forlab: t_ stands for 'é'
// forlab: Word stands for 'Word'
%token Word
%token t_
%%
Text
  : V_Word "->" Text
  | V_Word Gap
  ;
V_Word
  : Word
  | "it's"
  | '#'
  | t_
  ;
Gap
  : %empty
  ;
