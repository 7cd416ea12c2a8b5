# Runs top.xdc against stand-ins for Vivado's commands, and prints what it does to each path between clocks.
# design.tcl gives `clock_of` each pin, the `period` of each clock, and the `paths`: {from to crosses}.
source design.tcl
set exceptions {}

# Sorts a command's arguments into `option`, with the one that is not an option under `value`.
proc parse {arguments flags valued} {
    upvar option option
    set option(-quiet) 0
    while {[llength $arguments]} {
        set arguments [lassign $arguments word]
        if {$word in $flags || $word eq "-quiet"} {
            set option($word) 1
        } elseif {$word in $valued} {
            set arguments [lassign $arguments option($word)]
        } elseif {[string match -* $word] || [info exists option(value)]} {
            error "unknown argument $word"
        } else {
            set option(value) $word
        }
    }
}

proc found {objects} {
    upvar option option
    if {![llength $objects] && !$option(-quiet)} { error "nothing found: [info level -1]" }
    return [lsort -unique $objects]
}

proc get_ports {args} {
    parse $args {} {}
    found [lsearch -all -inline -exact {clk_ref} $option(value)]
}

proc get_pins {args} {
    parse $args {-hier} {-filter}
    set pins {}
    foreach {property operator pattern or} $option(-filter) {
        if {"$property $operator" ne "NAME =~" || $or ni {"" ||}} { error "unknown filter $option(-filter)" }
        set matches [array names ::clock_of -glob $pattern]
        if {![llength $matches]} { puts "no pin $pattern" }
        lappend pins {*}$matches
    }
    found $pins
}

proc get_clocks {args} {
    parse $args {} {-of_objects}
    found [lmap pin $option(-of_objects) {set ::clock_of($pin)}]
}

proc all_clocks {} { array names ::period }

proc get_property {least property clocks} {
    if {"$least $property" ne "-min PERIOD"} { error "unknown property $least $property" }
    tcl::mathfunc::min {*}[lmap clock $clocks {set ::period($clock)}]
}

proc create_clock {args} {
    parse $args {} {-name -period}
    puts "clock $option(-name) on [found $option(value)]: $option(-period)"
}

proc set_false_path {args} {
    parse $args {} {-to}
    lappend ::exceptions "false path" [array names ::period] [found $option(-to)]
}

proc set_max_delay {args} {
    parse $args {-datapath_only} {-from -to}
    if {![info exists option(-datapath_only)]} { error "a delay between clocks needs -datapath_only" }
    lappend ::exceptions "delay $option(value)" [found $option(-from)] [found $option(-to)]
}

proc set_bus_skew {args} {
    parse $args {} {-from -to}
    lappend ::exceptions "skew $option(value)" [found $option(-from)] [found $option(-to)]
}

# Of Tcl's own commands, an XDC may use only these three.
set xdc [interp create -safe]
foreach command [$xdc eval {info commands}] {
    if {$command ni {set list expr}} { $xdc hide $command }
}
foreach command {get_ports get_pins get_clocks all_clocks get_property create_clock
                 set_false_path set_max_delay set_bus_skew} {
    $xdc alias $command $command
}
$xdc eval [read [open top.xdc]]

foreach path [lsort -unique $paths] {
    lassign $path from to crosses
    set applied {}
    foreach {exception starts ends} $exceptions {
        if {($from in $starts || $clock_of($from) in $starts) && $to in $ends} { lappend applied $exception }
    }
    if {$crosses && ![llength $applied]} { puts "uncovered $from to $to" }
    if {[llength $applied]} { puts "[expr {$crosses ? "crossing" : "needless"}] $to: [join $applied {, }]" }
}
flush stdout
