(* The structure Timer. A timer is the time at which it started. *)

(* val startRealTimer : unit -> real_timer
   A timer that starts now. *)
fn () => cast (Time.now ())

(* val checkRealTimer : real_timer -> Time.time
   The time since it started. *)
fn timer => Time.- (Time.now (), cast timer)

(* val startCPUTimer : unit -> cpu_timer
   A timer that starts now. *)
fn () => cast (processorTime ())

(* val totalCPUTimer : unit -> cpu_timer
   A timer that started with the process. *)
fn () => cast Time.zeroTime

(* val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
   The processor time since it started. All of it counts as usr. *)
fn timer => {usr = Time.- (processorTime (), cast timer), sys = Time.zeroTime}

(* val checkGCTime : cpu_timer -> Time.time
   Zero: memory is freed as the program goes. *)
fn _ => Time.zeroTime

(* val checkCPUTimes : cpu_timer -> {nongc : {usr : Time.time, sys : Time.time}, gc : {usr : Time.time, sys : Time.time}}
   Both of those. *)
fn timer => {nongc = Timer.checkCPUTimer timer, gc = {usr = Time.zeroTime, sys = Time.zeroTime}}
