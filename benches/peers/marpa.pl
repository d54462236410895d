# Marpa::R2, through its thin interface, as a benchmark peer. benches/parsers.py describes the input.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes qw(time);

my @rows = map { [split] } <>;
my ( undef, $symbols, $start, $productions ) = @{ shift @rows };

my $started = time;
my $grammar = Marpa::R2::Thin::G->new( { if => 1 } );
$grammar->force_valued();
$grammar->symbol_new() for 1 .. $symbols;
$grammar->rule_new( $_->[0], [ @{$_}[ 1 .. $#$_ ] ] ) for splice @rows, 0, $productions;
$grammar->start_symbol_set($start);
$grammar->precompute();
$grammar->throw_set(0);
printf STDERR "prepare: %f s\n", time - $started;

sub accepts {
    my ($sentence) = @_;
    my $recognizer = Marpa::R2::Thin::R->new($grammar);
    $recognizer->start_input();
    for my $token (@$sentence) {
        return 0 if $recognizer->alternative( $token, 1, 1 );
        $recognizer->earleme_complete();
    }
    return defined Marpa::R2::Thin::B->new( $recognizer, $recognizer->latest_earley_set() );
}

$started = time;
my @answers = map { accepts($_) ? "yes\n" : "no\n" } @rows;
printf STDERR "parse: %f s\n", time - $started;
print @answers;
