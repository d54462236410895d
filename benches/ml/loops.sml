(* Tail calls, references and arrays. *)
fun gcd (a, 0) = a
  | gcd (a, b) = gcd (b, a mod b)
fun coprime (0, found) = found
  | coprime (n, found) = coprime (n - 1, if gcd (n, 720720) = 1 then found + 1 else found)
fun primes n =
  let val crossed = Array.array (n + 1, false)
      val found = ref 0
      val i = ref 2
      fun cross (k, step) = if k > n then () else (Array.update (crossed, k, true); cross (k + step, step))
  in while !i <= n do
       (if Array.sub (crossed, !i) then () else (found := !found + 1; cross (2 * !i, !i));
        i := !i + 1);
     !found
  end
fun repeat (0, sum) = sum
  | repeat (n, sum) = repeat (n - 1, sum + primes 100000);
print (Int.toString (coprime (7000000, 0) + repeat (260, 0)) ^ "\n");
