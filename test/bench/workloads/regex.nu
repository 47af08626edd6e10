1..40_000
| each {|n| $"user($n mod 997)@host($n mod 13).example code=($n * 7)" }
| where $it =~ '\d{3}@host1\d'
| append (1..40_000 | each {|n| $"user($n)@host2.example code=($n)" | str replace --regex 'code=(\d)\d*' 'code=$1' })
| parse --regex '^(?P<user>\w+)@(?P<host>[\w.]+) code=(?P<code>\d+)$'
| get code
| into int
| math sum
