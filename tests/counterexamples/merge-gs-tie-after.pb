META
key;value
description;GS does not fund x, the merger of p and z, because q now wins the tie by its cost
num_projects;2
num_votes;2
budget;4
vote_type;cumulative
PROJECTS
project_id;cost
x;4
q;3
VOTES
voter_id;vote;points
1;x;1
2;q;1
